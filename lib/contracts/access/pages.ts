export const accessPages = {};
