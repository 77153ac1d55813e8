import { Button } from '@/components/ui/button';

interface SaveBarProps {
  stale: boolean;
  busy: boolean;
  onSave: () => void;
  onCancel: () => void;
}

export const SaveBar = ({ stale, busy, onSave, onCancel }: SaveBarProps) => (
  <div className="flex justify-end gap-2">
    <Button size="sm" onClick={onCancel}>
      Cancel
    </Button>
    <Button size="sm" variant="primary" busy={busy} onClick={onSave}>
      {stale ? 'Save over it' : 'Save'}
    </Button>
  </div>
);
