import { AccessReviewScreen } from '@/components/features/reach/access-review-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.accessReview.title };

export default function Page() {
  return <AccessReviewScreen />;
}
