// JSON is kept in text columns, because a JSON column would reorder keys.

export const toJsonText = (value: unknown) => (value === undefined ? null : JSON.stringify(value));

export const fromJsonText = (text: string | null) => (text === null ? undefined : JSON.parse(text));
