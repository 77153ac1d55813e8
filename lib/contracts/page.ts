import type { Contract } from './define';

/** A page is visible to whoever may call the operation that it reads with. */
export interface Page {
  pageId: string;
  route: string;
  title: string;
  read: Contract;
  write?: Contract;
}

export const page = (pageId: string, route: string, title: string, read: Contract, write?: Contract): Page => ({
  pageId,
  route,
  title,
  read,
  write,
});
