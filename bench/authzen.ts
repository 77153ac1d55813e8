// Single evaluations over HTTP, with the policy and checks of the `access` benchmark and every decision logged. The
// load and each server have a process. The servers take turns, and the medians are compared. A portal's turn lasts
// until its last decision is in the database, so its buffer hides nothing.
import { cerbosBinary, startCerbos } from './authzen-cerbos';
import { withServers } from './authzen-rig';
import { type Call, load } from './gateway-load';
import { type Measurement, median, type Suite, times } from './harness';

const [ROUNDS, WARM_UP, ROUND_MS] = [5, 2, 1500];

interface Server {
  origin: string;
  calls: Call[];
  settle?(): Promise<unknown>;
}

async function rateOf({ origin, calls, settle }: Server) {
  const start = performance.now();
  const { sent, failed } = await load(origin, calls, () => performance.now() - start < ROUND_MS);
  await settle?.();
  if (failed > 0) throw new Error(`${failed} requests failed.`);
  return (1000 * sent) / (performance.now() - start);
}

const shown = (rate: number) => `${Math.round(rate).toLocaleString('en')}/s`;

function beside(database: string, ours: number, bare: number, cerbos?: number): Measurement[] {
  const row = { work: `Decisions over HTTP, logged to ${database}`, ours: shown(ours) };
  const share = (100 * ours) / bare;
  const [absent, target] = ['Set `CERBOS` to its binary', 'at least 2×'];
  return [
    {
      ...row,
      peer: `Bare node:http, ${shown(bare)}`,
      result: `${share.toFixed(0)}%`,
      target: 'at least 25%',
      met: share >= 25,
    },
    cerbos === undefined
      ? { ...row, peer: 'Cerbos', result: absent, target, met: undefined }
      : { ...row, peer: `Cerbos, ${shown(cerbos)}`, result: times(ours / cerbos), target, met: ours >= 2 * cerbos },
  ];
}

export const suite: Suite = () =>
  withServers(async (rig) => {
    const [postgres, embedded] = [await rig.portal(await rig.postgres()), await rig.portal()];
    const bare = { ...(await rig.bare()), calls: embedded.calls };
    const binary = cerbosBinary();
    const cerbos = binary ? await rig.kept(await startCerbos(binary, rig.newFolder())).ready() : undefined;

    const rates = new Map<Server, number[]>(
      [postgres, embedded, bare, ...(cerbos ? [cerbos] : [])].map((server) => [server, []]),
    );
    for (let turn = 0; turn < WARM_UP + ROUNDS; turn++)
      for (const [server, own] of rates) own.push(await rateOf(server));
    const rate = (server: Server) => median(rates.get(server)?.slice(WARM_UP) ?? []);
    const peers = [rate(bare), cerbos && rate(cerbos)] as const;
    return [
      ...beside('PostgreSQL', rate(postgres), ...peers),
      ...beside('the embedded database', rate(embedded), ...peers),
    ];
  });
