export const savedTestPages = {};
