import '@xyflow/react/dist/base.css';
import { Handle, type Node, type NodeProps, Panel, Position, ReactFlow, useReactFlow } from '@xyflow/react';
import { Maximize, Minus, Plus } from 'lucide-react';
import { useMemo } from 'react';
import { count, numeral } from '@/components/shared/words';
import { IconButton } from '@/components/ui/button';
import type { MemberRow, PrincipalRow } from '@/lib/contracts/principal';
import { groupBy } from '@/lib/policy/group-by';
import { layOutTree } from './tree-layout';

const node = { width: 208, height: 52 };
const step = { x: 256, y: 64 };
const fit = { maxZoom: 1, padding: 0.08 };

type PositionNode = Node<{ members: number; emails: string[] }>;

function PositionCard({ id, data: { members, emails } }: NodeProps<PositionNode>) {
  const [first] = emails;
  const more = members > 1 ? ` +${numeral(members - 1)}` : '';
  return (
    <div
      title={[id, ...emails.slice(0, 20)].join('\n')}
      className="grid size-full cursor-pointer grid-cols-1 content-center rounded-md border border-line-strong bg-raised px-3 text-ink text-xs hover:border-accent"
    >
      <Handle type="target" position={Position.Left} isConnectable={false} className="opacity-0" />
      <code className="truncate font-medium">{id}</code>
      <span className="flex whitespace-pre text-faint">
        <span className="truncate">{first ?? (members > 0 ? count(members, 'member') : 'No members')}</span>
        {first && more}
      </span>
      <Handle type="source" position={Position.Right} isConnectable={false} className="opacity-0" />
    </div>
  );
}

const nodeTypes = { card: PositionCard };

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

interface PositionFlowProps {
  positions: readonly PrincipalRow[];
  members?: readonly MemberRow[];
  onOpen: (name: string) => void;
}

export function PositionFlow({ positions, members, onOpen }: PositionFlowProps) {
  const { nodes, edges, rows } = useMemo(() => {
    const { places, rows } = layOutTree(positions);
    const byPosition = groupBy(members ?? [], ({ name }) => name);
    const nodes = positions.map(({ name, members }): PositionNode => {
      const { column = 0, row = 0 } = places.get(name) ?? {};
      const data = { members, emails: byPosition.get(name)?.flatMap(({ email }) => email ?? []) ?? [] };
      return { ...node, id: name, type: 'card', position: { x: column * step.x, y: row * step.y }, data };
    });
    const edges = positions.flatMap(({ name, parents: [parent] = [] }) =>
      parent && places.has(parent)
        ? { id: name, type: 'smoothstep', source: parent, target: name, ariaLabel: `${name} is below ${parent}` }
        : [],
    );
    return { nodes, edges, rows };
  }, [positions, members]);

  return (
    <figure
      aria-label="Position tree"
      style={{ height: Math.min(420, Math.max(140, rows * step.y + 48)) }}
      className="card overflow-hidden bg-canvas [--xy-attribution-background-color:transparent] [--xy-background-color:transparent] [--xy-edge-stroke:var(--color-faint)]"
    >
      <ReactFlow
        // A tree of another shape is fitted to the view afresh.
        key={positions.map(({ parents }) => parents).join(' ')}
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
