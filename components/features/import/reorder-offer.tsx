import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import type { Finding } from '@/lib/policy/findings';
import type { Importer } from './use-import';

export function ReorderOffer({
  importer: { choices, choose },
  findings,
}: {
  importer: Importer;
  findings: readonly Finding[];
}) {
  const { reorder } = choices;
  if (!reorder && !findings.some(({ code }) => code === 'column-removed-before-read')) return null;
  return (
    <Callout
      tone="accent"
      title={reorder ? 'Row rules will run before column rules' : 'A column is removed before a row filter reads it'}
      action={
        <Button size="sm" onClick={() => choose({ reorder: !reorder })}>
          {reorder ? 'Keep the file’s order' : 'Put row rules first'}
        </Button>
      }
    >
      {reorder
        ? 'Callers may get other rows than the file gives them today.'
        : 'The file’s order is kept unless you change it.'}
    </Callout>
  );
}
