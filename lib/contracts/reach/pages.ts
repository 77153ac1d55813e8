export const reachPages = {};
