import { page } from '@/lib/contracts/page';
import { getDecision } from './log';

export const decisionPages = {
  decisions: page('decisions', '/decisions', 'Decisions', getDecision),
};
