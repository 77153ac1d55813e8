import { LongList } from '@/components/shared/long-list';
import { Callout } from '@/components/ui/callout';
import type { Conversion } from '@/lib/policy/formats/types';

export const Conversions = ({ conversions }: { conversions: readonly Conversion[] }) => (
  <LongList label="Converted rules" items={conversions} first={20}>
    {({ ruleId, original, expression, notes }) => (
      <div className="grid grid-cols-2 gap-2 pb-1">
        <code className="col-span-2 font-medium text-xs">{ruleId}</code>
        <Side title="Condition rows in the file" text={original} />
        <Side title="CEL that replaces them" text={expression} />
        {[...new Set(notes)].map((note) => (
          <Callout key={note} tone="warning" className="col-span-2">
            {note}
          </Callout>
        ))}
      </div>
    )}
  </LongList>
);

const Side = ({ title, text }: { title: string; text: string }) => (
  <figure className="rounded-md border bg-subtle px-2.5 py-1.5 text-xs">
    <figcaption className="pb-1 text-faint">{title}</figcaption>
    <pre className="whitespace-pre-wrap leading-5">{text}</pre>
  </figure>
);
