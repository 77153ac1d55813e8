import { AuditScreen } from '@/components/features/audit/audit-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.audit.title };

export default function Page() {
  return <AuditScreen />;
}
