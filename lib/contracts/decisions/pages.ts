export const decisionPages = {};
