import { RevisionScreen } from '@/components/features/revisions/revision-screen';

interface Props {
  params: Promise<{ revision: string }>;
}

export const generateMetadata = async ({ params }: Props) => ({ title: `Revision ${(await params).revision}` });

export default async function Page({ params }: Props) {
  return <RevisionScreen param={(await params).revision} />;
}
