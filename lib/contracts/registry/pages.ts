export const registryPages = {};
