const MB = 1024 * 1024;

/** Input past one of these is refused with a message that names the limit. */
export const limits = {
  fileBytes: 20 * MB,
  /** A specification and a rule.yml at the file limit, with room for JSON's escapes. */
  importBytes: 60 * MB,
  endpoints: 50_000,
  requestBytes: MB,
  nesting: 128,
  expressionBytes: 16 * 1024,
  // An index entry of the portal's database holds about 2,700 bytes.
  keyLength: 600,
  nameLength: 200,
  pageSize: 1000,
} as const;
