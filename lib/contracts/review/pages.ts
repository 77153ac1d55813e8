export const reviewPages = {};
