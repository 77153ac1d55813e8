import { approvalHandlers } from './approval';
import { discardHandler } from './discard';
import { fileDiffHandler } from './file-diff';
import { pendingHandler } from './pending';
import { previewHandler } from './preview';

export const reviewHandlers = [previewHandler, pendingHandler, discardHandler, fileDiffHandler, ...approvalHandlers];
