import { DirectoryScreen } from '@/components/features/resource-policy/directory-screen';

export const metadata = { title: 'Resources' };

export default function Page() {
  return <DirectoryScreen side="resource" />;
}
