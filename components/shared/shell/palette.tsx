import { Command } from 'cmdk';
import { Search } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useRef, useState } from 'react';
import { Link } from '@/components/ui/link';
import { useReturnFocus } from '@/components/ui/use-return-focus';
import { type PaletteCommand, useCommands } from './use-commands';

const itemValue = (heading: string, id: string) => `${heading}/${encodeURIComponent(id)}`;

export function Palette({ onClose }: { onClose: () => void }) {
  const [search, setSearch] = useState('');
  const [chosen, setChosen] = useState('');
  const { groups, searching } = useCommands(search);
  const returnFocus = useReturnFocus();
  const values = groups.flatMap(({ heading, commands }) => commands.map(({ id }) => itemValue(heading, id)));
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-50 flex items-start justify-center bg-scrim p-4 pt-[12vh]">
          <Dialog.Content
            aria-describedby={undefined}
            onCloseAutoFocus={returnFocus}
            className="floating w-full max-w-xl outline-none"
          >
            <Dialog.Title className="sr-only">Command palette</Dialog.Title>
            <Command
              loop
              shouldFilter={false}
              vimBindings={false}
              label="Search pages, tasks and APIs"
              // APIs arrive after the key that found them, when nothing may be selected.
              value={values.includes(chosen) ? chosen : (values[0] ?? '')}
              onValueChange={setChosen}
            >
              <div className="flex items-center gap-2.5 border-b px-3.5">
                <Search className="size-4 text-faint" />
                <Command.Input
                  value={search}
                  onValueChange={setSearch}
                  maxLength={200}
                  placeholder="Search pages, tasks and APIs…"
                  className="h-11 flex-1 outline-none placeholder:text-faint"
                />
              </div>
              <Command.List className="max-h-[min(24rem,60vh)] scroll-py-8 overflow-y-auto p-1.5">
                <Command.Empty className="px-2 py-6 text-center text-faint">
                  {searching ? 'Searching…' : 'Nothing that you may open matches.'}
                </Command.Empty>
                {groups.map(({ heading, commands }) => (
                  <Command.Group
                    key={heading}
                    heading={<p className="px-2 pt-1.5 pb-1 font-medium text-faint text-xs">{heading}</p>}
                    value={heading}
                  >
                    {commands.map((command) => (
                      <Item key={command.id} {...command} value={itemValue(heading, command.id)} onDone={onClose} />
                    ))}
                  </Command.Group>
                ))}
              </Command.List>
              <p className="border-t px-3.5 py-1.5 text-2xs text-faint">↑ ↓ to choose · Enter to open · Esc to close</p>
            </Command>
          </Dialog.Content>
        </Dialog.Overlay>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

function Item({ title, icon: Icon, hint, to, value, onDone }: PaletteCommand & { value: string; onDone: () => void }) {
  const link = useRef<HTMLAnchorElement>(null);
  function run() {
    // A page with unsaved work watches for clicks on links, and would miss a call to the router.
    if (typeof to === 'string') link.current?.click();
    else to();
    onDone();
  }
  return (
    <>
      <Command.Item value={value} onSelect={run} className="option h-8 gap-2.5">
        <Icon className="size-4 text-soft" />
        <span className="truncate">{title}</span>
        {hint && <span className="flex-1 truncate text-right text-faint text-xs">{hint}</span>}
      </Command.Item>
      {typeof to === 'string' && <Link ref={link} href={to} hidden />}
    </>
  );
}
