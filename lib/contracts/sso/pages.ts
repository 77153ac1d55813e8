export const ssoPages = {};
