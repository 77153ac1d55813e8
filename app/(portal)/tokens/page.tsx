import { TokensScreen } from '@/components/features/tokens/tokens-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.tokens.title };

export default function Page() {
  return <TokensScreen />;
}
