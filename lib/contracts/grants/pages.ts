export const grantPages = {};
