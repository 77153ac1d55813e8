export const enginePages = {};
