import { page } from '@/lib/contracts/page';
import { getEndpointCaller } from './review';

export const reachPages = {
  accessReview: page('access-review', '/access-review', 'Access review', getEndpointCaller),
};
