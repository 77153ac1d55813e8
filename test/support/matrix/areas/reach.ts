export const table = [];

export const samples = {};

export const seed = async () => ({});
