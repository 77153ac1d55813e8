import { useState } from 'react';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Checkbox } from '@/components/ui/checkbox';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { Section } from '@/components/ui/section';
import { ColumnPicker } from './column-picker';
import type { Note } from './note';
import { Notes, ProblemMessage } from './remarks';
import { RowBuilder } from './row-builder';
import type { CellEdit } from './use-cell-edit';

const places = {
  array: 'The response is a list of rows.',
  items: 'The rows are in “items”.',
  object: 'The response is one row.',
};

function RowsAt({ edit: { rowsAt, layout, problems } }: { edit: CellEdit }) {
  const [editing, setEditing] = useState(false);
  if (editing || problems.ofRowsAt) {
    return (
      <>
        <Field
          label="Where the rows are"
          hint="A pointer such as /data, for every filter of this endpoint. Leave it empty for the top level or “items”."
        >
          <Input
            mono
            autoFocus={editing}
            value={rowsAt.whole ? '' : rowsAt.text}
            disabled={rowsAt.whole}
            onFocus={() => setEditing(true)}
            onChange={(event) => rowsAt.set({ text: event.target.value })}
          />
        </Field>
        <Checkbox
          label="The whole response is one row, even if it has a list called “items”"
          checked={rowsAt.whole}
          autoFocus={editing && rowsAt.whole}
          onChange={(whole) => {
            setEditing(true);
            rowsAt.set({ whole });
          }}
          className="text-xs"
        />
        <ProblemMessage problem={problems.ofRowsAt} />
      </>
    );
  }
  const usual =
    layout.kind === 'envelope' || layout.kind === 'other'
      ? 'Rows are looked for at the top level or in “items”.'
      : places[layout.kind];
  const whole = `whole response is ${layout.kind === 'array' ? 'the list of rows' : 'one row'}`;
  const chosen = rowsAt.whole ? whole : `rows are at ${rowsAt.value}`;
  return (
    <p className="text-faint text-xs">
      {rowsAt.value === undefined
        ? usual
        : `${rowsAt.moves ? 'Saving records that the' : 'The'} ${chosen}, for every filter of this endpoint.`}{' '}
      <button type="button" aria-label="Change where the rows are" className="link" onClick={() => setEditing(true)}>
        Change
      </button>
    </p>
  );
}

const Heading = ({ title, text }: { title: string; text: string }) => (
  <>
    {title} <span className="ml-1.5 font-normal text-faint text-xs">{text}</span>
  </>
);

interface FilterEditorProps {
  edit: CellEdit;
  notes: readonly Note[];
  insists: boolean;
  grantable: boolean;
}

export function FilterEditor({ edit, notes, insists, grantable }: FilterEditorProps) {
  const { form, change, cell, layout, problems } = edit;
  return (
    <>
      <Section title={<Heading title="Rows" text="Keep those that meet every condition" />}>
        <div className="grid grid-cols-1 gap-1.5">
          {cell.granted && cell.rows === 'unset' && (
            <Callout
              tone={edit.inForce.rows === 'none' ? 'warning' : 'neutral'}
              action={
                <Button
                  size="sm"
                  onClick={() => change({ bareRows: undefined, level: cell.columns ? 'filtered' : 'full' })}
                >
                  Give every row
                </Button>
              }
            >
              {edit.inForce.rows === 'none'
                ? 'With no row entry beside a row filter, it gets no rows.'
                : 'It has no row entry of its own.'}
            </Callout>
          )}
          <RowBuilder
            conditions={form.conditions}
            columns={layout.columns}
            problemOf={problems.ofCondition}
            insists={insists}
            onChange={(conditions) => change({ conditions })}
          />
          <RowsAt edit={edit} />
          <Notes notes={notes} about="rows" />
        </div>
      </Section>
      <Section title={<Heading title="Columns" text="Untick those to hide" />}>
        <div className="grid grid-cols-1 gap-1.5">
          <ColumnPicker known={layout.columns} list={form.columns} onChange={(columns) => change({ columns })} />
          <ProblemMessage problem={problems.ofColumns} />
          <Notes notes={notes} about="columns" />
        </div>
      </Section>
      {grantable && (
        <Checkbox
          label="Only narrow: filter callers who get in some other way, and grant nothing"
          checked={!form.grant}
          onChange={(narrows) => change({ grant: !narrows, bareRows: undefined })}
          className="border-t pt-3 text-faint text-xs"
        />
      )}
    </>
  );
}
