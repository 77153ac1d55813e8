import type { GridContext, GridRow } from '@/components/features/access-grid/model/grid-model';
import type { NameHolders } from '@/components/features/access-grid/model/holder-words';
import type { ResponseLayout } from '@/lib/policy/api/types';
import type { EndpointEntry, Holder } from '@/lib/policy/document/types';

/** Something that an edit does which its author may not expect. */
export interface Note {
  /** The part of the panel that it belongs to. */
  about: 'access' | 'rows' | 'columns' | 'callers';
  warns?: boolean;
  text: string;
  /** Names from the response, set as code after the text. */
  fields?: string[];
}

export interface Edit {
  row: GridRow;
  holder: Holder;
  /** The entry as saving would leave it. */
  after: EndpointEntry;
  changed: boolean;
  layout?: ResponseLayout;
  context: GridContext;
  name: NameHolders;
  /** The endpoint is one of the portal's own handlers. */
  ofPortal?: boolean;
}

export type Maybe = Note | false | undefined;
