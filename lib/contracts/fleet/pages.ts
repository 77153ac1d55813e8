export const fleetPages = {};
