import { Button } from '@/components/ui/button';
import { numeral } from './words';

const STEP = 200;

/** The foot of a card that shows only the start of its rows. */
export function ShowMore({
  shown,
  total,
  onChange,
}: {
  shown: number;
  total: number;
  onChange: (shown: number) => void;
}) {
  if (total <= shown) return null;
  return (
    <div className="flex items-center justify-between border-t py-1 pr-1 pl-3 text-faint text-xs">
      {numeral(shown)} of {numeral(total)}
      <Button size="sm" variant="ghost" onClick={() => onChange(shown + STEP)}>
        Show more
      </Button>
    </div>
  );
}
