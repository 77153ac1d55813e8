export type { ActivePolicy, DecisionEvent, LivePolicy, Logger } from './types';
