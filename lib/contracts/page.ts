import type { Contract } from './define';

/** A page is visible to whoever may call the operation that it reads with. */
export interface Page {
  pageId: string;
  route: string;
  title: string;
  read: Contract;
  /** What it creates, updates and deletes with. The first is the task that it offers. */
  writes: Contract[];
}

export const page = (pageId: string, route: string, title: string, read: Contract, ...writes: Contract[]): Page => ({
  pageId,
  route,
  title,
  read,
  writes,
});
