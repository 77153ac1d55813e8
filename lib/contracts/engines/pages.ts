import { page } from '@/lib/contracts/page';
import { createEngine, deleteEngine, getEngine, updateEngine } from './registry';

export const enginePages = {
  engines: page('engines', '/engines', 'Policy engines', getEngine, createEngine, updateEngine, deleteEngine),
};
