import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Section } from '@/components/ui/section';
import type { AccessConfig } from '@/lib/policy/document/types';

export interface SettingsProps {
  config: AccessConfig;
  onChange: (changes: Partial<AccessConfig>) => void;
  /** What is wrong at a place in the settings, such as `claimMappings.0`. */
  problemAt: (path: string) => string | undefined;
}

export const SettingGroup = ({ title, children }: { title: string; children: ReactNode }) => (
  <Section title={title}>
    <div className="card divide-y">{children}</div>
  </Section>
);

interface SettingProps {
  /** Its key in `access-control.yml`. */
  name: string;
  /** Marks a setting that can open access: when it does, and whether it does now. */
  opens?: { when: string; now: boolean };
  children: ReactNode;
}

export function Setting({ name, opens, children }: SettingProps) {
  return (
    <div className="flex items-start gap-6 px-4 py-3">
      <div className="grid min-w-0 flex-1 grid-cols-1 gap-2">{children}</div>
      <div className="flex w-40 shrink-0 flex-col items-end gap-1 pt-0.5">
        <code className="text-2xs text-faint">{name}</code>
        {opens && (
          <Badge tone={opens.now ? 'warning' : 'neutral'} icon={opens.now ? TriangleAlert : undefined}>
            {opens.now ? 'Opens access' : opens.when}
          </Badge>
        )}
      </div>
    </div>
  );
}
