'use client';

import { FlaskConical, Plus, Unlink } from 'lucide-react';
import { useState } from 'react';
import { EndpointKey } from '@/components/shared/endpoint-key';
import { links } from '@/components/shared/links';
import { Pager } from '@/components/shared/pager';
import { useList } from '@/components/shared/use-list';
import { count } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { SearchInput } from '@/components/ui/input';
import { Link } from '@/components/ui/link';
import { Menu, MenuItem } from '@/components/ui/menu';
import { Section } from '@/components/ui/section';
import { ErrorState } from '@/components/ui/states';
import { getRuleUse, type RuleRow } from '@/lib/contracts/rule';
import { AttachmentDialog, type Use } from './attachment-dialog';

const WORTH_SEARCHING = 8;

export function RuleUses({ rule }: { rule: RuleRow }) {
  const { query, page, search, setSearch, paging } = useList(getRuleUse, { ruleId: rule.ruleId }, []);
  const [dialog, setDialog] = useState<{ from?: Use }>();
  return (
    <Section
      title="Where it is used"
      description={rule.uses > 0 ? count(rule.uses, 'endpoint') : 'Nowhere yet'}
      actions={
        <Button size="sm" icon={Plus} onClick={() => setDialog({})}>
          Attach
        </Button>
      }
    >
      {rule.uses === 0 && (
        <p className="card p-3 text-soft">A rule does nothing until it is attached to an endpoint.</p>
      )}
      {(rule.uses > WORTH_SEARCHING || search) && (
        <SearchInput label="Search endpoints" className="w-full" value={search} onChange={setSearch} />
      )}
      {query.error && <ErrorState error={query.error} onRetry={query.refetch} />}
      {search && page?.total === 0 && <p className="text-soft">No endpoint matches.</p>}
      <ul aria-label="Endpoints that use it" className="card divide-y empty:hidden">
        {page?.items.map((use) => (
          <li key={use.endpointId} className="flex items-center gap-1 py-1.5 pr-1.5 pl-3">
            <Link href={links.grid(use)} className="group grid min-w-0 flex-1 grid-cols-1">
              <EndpointKey endpoint={use.endpoint} />
              <span className="truncate text-faint text-xs group-hover:text-accent-text">
                {use.apiId} {use.apiVersion}
              </span>
            </Link>
            <Menu label={`Actions for ${use.endpoint}`}>
              <MenuItem icon={FlaskConical} href={links.simulator(use)}>
                Simulate
              </MenuItem>
              <MenuItem icon={Unlink} onSelect={() => setDialog({ from: use })}>
                Detach…
              </MenuItem>
            </Menu>
          </li>
        ))}
      </ul>
      {page && <Pager total={page.total} {...paging} />}
      {dialog && <AttachmentDialog rule={rule.body} from={dialog.from} onClose={() => setDialog(undefined)} />}
    </Section>
  );
}
