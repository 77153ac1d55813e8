import '@xyflow/react/dist/base.css';
import { Handle, type Node, type NodeProps, Panel, Position, ReactFlow, useReactFlow } from '@xyflow/react';
import { Maximize, Minus, Plus } from 'lucide-react';
import { useMemo } from 'react';
import { IconButton } from '@/components/ui/button';
import { layOutTree } from './tree-layout';

const node = { width: 208, height: 52 };
const step = { x: 256, y: 64 };
const fit = { maxZoom: 1, padding: 0.08 };

interface Kin {
  name: string;
  parents?: readonly string[];
  /** The card's second line. `more` follows it and is never cut short. */
  note: string;
  more?: string;
  /** Lines shown on hover. */
  details?: readonly string[];
}

type CardNode = Node<Pick<Kin, 'note' | 'more' | 'details'>>;

function Card({ id, data: { note, more, details = [] } }: NodeProps<CardNode>) {
  return (
    <div
      title={[id, ...details.slice(0, 20)].join('\n')}
      className="grid size-full cursor-pointer grid-cols-1 content-center rounded-md border border-line-strong bg-raised px-3 text-ink text-xs hover:border-accent"
    >
      <Handle type="target" position={Position.Left} isConnectable={false} className="opacity-0" />
      <code className="truncate font-medium">{id}</code>
      <span className="flex whitespace-pre text-faint">
        <span className="truncate">{note}</span>
        {more && ` ${more}`}
      </span>
      <Handle type="source" position={Position.Right} isConnectable={false} className="opacity-0" />
    </div>
  );
}

const nodeTypes = { card: Card };

function ZoomButtons() {
  const { zoomIn, zoomOut, fitView } = useReactFlow();
  return (
    <Panel position="top-right" className="m-2! flex rounded-md border bg-surface">
      <IconButton icon={Plus} label="Zoom in" onClick={() => zoomIn()} />
      <IconButton icon={Minus} label="Zoom out" onClick={() => zoomOut()} />
      <IconButton icon={Maximize} label="Fit the tree" onClick={() => fitView(fit)} />
    </Panel>
  );
}

interface LineageFlowProps {
  label: string;
  items: readonly Kin[];
  /** What a line means, read from child to parent: `is below`. */
  relation: string;
  onOpen: (name: string) => void;
}

export function LineageFlow({ label, items, relation, onOpen }: LineageFlowProps) {
  const { nodes, edges, rows } = useMemo(() => {
    const { places, rows } = layOutTree(items);
    const nodes = items.map(({ name, note, more, details }): CardNode => {
      const { column = 0, row = 0 } = places.get(name) ?? {};
      const position = { x: column * step.x, y: row * step.y };
      return { ...node, id: name, type: 'card', position, data: { note, more, details } };
    });
    const edges = items.flatMap(({ name, parents }) =>
      [...new Set(parents)]
        .filter((parent) => places.has(parent))
        .map((parent) => ({
          id: JSON.stringify([name, parent]),
          source: parent,
          target: name,
          ariaLabel: `${name} ${relation} ${parent}`,
        })),
    );
    return { nodes, edges, rows };
  }, [items, relation]);

  return (
    <figure
      aria-label={label}
      style={{ height: Math.min(420, Math.max(140, rows * step.y + 48)) }}
      className="card overflow-hidden bg-canvas [--xy-attribution-background-color:transparent] [--xy-background-color:transparent] [--xy-edge-stroke:var(--color-faint)] [&_a]:text-faint!"
    >
      <ReactFlow
        // A tree of another shape is fitted to the view afresh.
        key={items.map(({ parents }) => parents).join(' ')}
        {...{ nodes, edges, nodeTypes }}
        fitView
        fitViewOptions={fit}
        minZoom={0.1}
        nodesDraggable={false}
        nodesConnectable={false}
        nodesFocusable={false}
        edgesFocusable={false}
        elementsSelectable={false}
        zoomOnScroll={false}
        preventScrolling={false}
        deleteKeyCode={null}
        panActivationKeyCode={null}
        onNodeClick={(_, { id }) => onOpen(id)}
      >
        <ZoomButtons />
      </ReactFlow>
    </figure>
  );
}
