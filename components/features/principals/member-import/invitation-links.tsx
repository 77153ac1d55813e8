import { Download } from 'lucide-react';
import { downloadCsv } from '@/components/shared/download-csv';
import { LongList } from '@/components/shared/long-list';
import { absolute, ShownOnceDialog } from '@/components/shared/one-time-link';
import { count } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import type { OutputOf } from '@/lib/contracts/define';
import type { importMembers } from '@/lib/contracts/people/member-import';

interface InvitationLinksProps {
  imported: OutputOf<typeof importMembers>;
  onClose: () => void;
}

export function InvitationLinks({ imported: { links, memberships }, onClose }: InvitationLinksProps) {
  const rows = links.map(({ email, link, expiresAt }) => [email, absolute(link), expiresAt]);
  const added = memberships > 0 ? `, and added ${count(memberships, 'membership')}` : '';
  return (
    <ShownOnceDialog
      title={`Made ${count(links.length, 'invitation')}${added}`}
      description="Send each link to its person and to nobody else. The links are shown only now, and each works once."
      onClose={onClose}
    >
      <Button
        icon={Download}
        className="justify-self-start"
        onClick={() => downloadCsv('invitations.csv', [['email', 'link', 'expires'], ...rows])}
      >
        Download the links
      </Button>
      <LongList label="Invitations" items={links}>
        {({ email, link }) => (
          <div className="grid grid-cols-[13rem_minmax(0,1fr)_auto] items-center gap-3">
            {email}
            <code className="truncate text-soft text-xs">{absolute(link)}</code>
            <CopyButton text={absolute(link)} />
          </div>
        )}
      </LongList>
    </ShownOnceDialog>
  );
}
