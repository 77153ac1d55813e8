import { ArrowRight, LoaderCircle } from 'lucide-react';
import { leadAndOthers, type Persona } from '@/components/shared/shell/personas';

interface PersonaPickerProps {
  personas: readonly Persona[];
  busyWith?: string;
  onPick: (email: string) => void;
}

export function PersonaPicker({ personas, busyWith, onPick }: PersonaPickerProps) {
  const { lead, others } = leadAndOthers(personas);
  const mark = (email: string) => (email === busyWith ? <LoaderCircle className="animate-spin" /> : <ArrowRight />);
  return (
    <>
      {lead && (
        <button
          type="button"
          onClick={() => onPick(lead.email)}
          className="flex items-center gap-3 rounded-md bg-accent px-3.5 py-3 text-left text-on-accent hover:bg-accent-hover"
        >
          <span className="flex-1">
            <span className="block font-semibold">Start as {lead.email}</span>
            <span className="block text-xs">{lead.description}</span>
          </span>
          {mark(lead.email)}
        </button>
      )}
      <div className="-mx-2 grid grid-cols-1">
        <p className="px-2 pb-1 text-faint text-xs">Or see what another role gets</p>
        {others.map(({ email, description }) => (
          <button
            key={email}
            type="button"
            onClick={() => onPick(email)}
            className="flex items-center gap-3 rounded-md px-2 py-1 text-left text-faint hover:bg-muted"
          >
            <span className="flex-1">
              <span className="block font-medium text-ink">{email}</span>
              <span className="block text-xs">{description}</span>
            </span>
            {mark(email)}
          </button>
        ))}
      </div>
    </>
  );
}
