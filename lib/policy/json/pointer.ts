/** Whether text is a JSON Pointer to something inside a value: `/buyer/phone`. */
export const isPointer = (text: string) => text.startsWith('/') && !/~(?![01])/.test(text);

export const parsePointer = (pointer: string): string[] =>
  pointer
    .split('/')
    .slice(1)
    .map((token) => token.replaceAll('~1', '/').replaceAll('~0', '~'));

export const formatPointer = (tokens: readonly (string | number)[]): string =>
  tokens.map((token) => `/${String(token).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');

/** The keys that lead to a column, which is a top-level key or a pointer. */
export const columnPath = (column: string): string[] => (column.startsWith('/') ? parsePointer(column) : [column]);
