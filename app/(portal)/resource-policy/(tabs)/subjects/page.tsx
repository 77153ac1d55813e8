import { DirectoryScreen } from '@/components/features/resource-policy/directory-screen';

export const metadata = { title: 'Subjects' };

export default function Page() {
  return <DirectoryScreen side="subject" />;
}
