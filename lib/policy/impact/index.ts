export { impactOf } from './endpoint';
export { mayWiden, wideningFirst } from './line';
export { accessImpactOf } from './resource';
