export const recordPages = {};
