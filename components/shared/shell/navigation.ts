import {
  Activity,
  BookOpen,
  Boxes,
  Building2,
  CircleUser,
  ClipboardList,
  Cpu,
  FlaskConical,
  History,
  Hourglass,
  House,
  KeyRound,
  Link2,
  ListChecks,
  LogIn,
  type LucideIcon,
  Rocket,
  Scale,
  ScanEye,
  ScrollText,
  ShieldCheck,
  Upload,
  UserRound,
  UserSearch,
  Users,
} from 'lucide-react';
import { recordIcons } from '@/components/shared/record-icons';
import { canSee } from '@/components/shared/use-capabilities';
import { type Page, pages } from '@/lib/contracts/pages';
import type { Capabilities } from '@/lib/contracts/portal';

export interface Place {
  page: Page;
  icon: LucideIcon;
  /** Other words that find it in the palette. */
  keywords?: string;
  /** What people come to the page to do. Offered to whoever may call the page's `write`, or else its `read`. */
  task?: { title: string; text: string; suffix?: string };
}

export interface Group {
  title?: string;
  places: Place[];
  /** It starts folded if the sidebar would otherwise be too long for a laptop. */
  folds?: true;
  /** The account menu has these, in place of the sidebar. */
  personal?: true;
}

const creates = (title: string, text: string) => ({ title, text, suffix: '?new=1' });

/** Every page with a plain address. The sidebar, the task launcher and the command palette all read this. */
export const navigation: Group[] = [
  {
    places: [
      { page: pages.home, icon: House },
      { page: pages.apis, icon: Boxes, keywords: 'endpoints access grid export' },
      {
        page: pages.import,
        icon: Upload,
        task: { title: 'Import a specification', text: 'OpenAPI, spec.yaml or rule.yml' },
      },
      {
        page: pages.grants,
        icon: Hourglass,
        keywords: 'grants delegate requests approve',
        task: { title: 'Request access', text: 'A role or a permission, for a time', suffix: '?new=request' },
      },
    ],
  },
  {
    title: 'Policy',
    places: [
      {
        page: pages.principals,
        icon: Users,
        keywords: 'groups positions attributes members',
        task: creates('Create a role', 'A job that callers do'),
      },
      {
        page: pages.rules,
        icon: ScrollText,
        keywords: 'cel',
        task: { title: 'Write a rule', text: 'From a template, or in CEL', suffix: '/new' },
      },
      { page: pages.resourcePolicy, icon: Scale, keywords: 'permissions policies conditions directory tester abac' },
      {
        page: pages.simulator,
        icon: FlaskConical,
        task: { title: 'Try a request', text: 'What a caller gets, and why' },
      },
      { page: pages.tests, icon: ListChecks, keywords: 'saved coverage' },
      { page: pages.publish, icon: Rocket, task: { title: 'Publish the draft', text: 'Review what changes first' } },
      { page: pages.revisions, icon: History, keywords: 'revisions roll back' },
      {
        page: pages.decisions,
        icon: Activity,
        keywords: 'log denied allowed traffic',
        task: { title: 'See who was denied', text: 'Search the log of decisions' },
      },
      { page: pages.accessReview, icon: UserSearch, keywords: 'who can call see column unused grants' },
    ],
  },
  {
    title: 'Records',
    folds: true,
    places: [
      { page: pages.apps, icon: recordIcons.app, task: creates('Add a client app', 'A program that calls your APIs') },
      { page: pages.instances, icon: recordIcons.instance, task: creates('Add an instance', 'A gateway or a service') },
      { page: pages.workflows, icon: recordIcons.workflow },
      { page: pages.schemas, icon: recordIcons.schema },
      { page: pages.schedules, icon: recordIcons.schedule },
      {
        page: pages.deployments,
        icon: recordIcons.deployment,
        task: creates('Record a deployment', 'Which revision runs where'),
      },
    ],
  },
  {
    title: 'Administration',
    folds: true,
    places: [
      {
        page: pages.users,
        icon: UserRound,
        keywords: 'people invitations disable',
        task: creates('Invite a user', 'With a one-time link'),
      },
      { page: pages.groupMappings, icon: Link2, keywords: 'sso single sign-on' },
      { page: pages.portalHandlers, icon: ShieldCheck, keywords: 'operations' },
      {
        page: pages.effectiveAccess,
        icon: ScanEye,
        task: { title: 'Check someone’s access', text: 'Their pages and data, and why' },
      },
      {
        page: pages.audit,
        icon: ClipboardList,
        keywords: 'log events',
        task: { title: 'See who changed what', text: 'Search and export the audit trail' },
      },
    ],
  },
  {
    title: 'All hosts',
    folds: true,
    places: [
      {
        page: pages.hosts,
        icon: Building2,
        keywords: 'tenants',
        task: creates('Create a host', 'A tenant and its first user'),
      },
      { page: pages.platforms, icon: recordIcons.platform },
      { page: pages.providers, icon: LogIn, keywords: 'sso oidc single sign-on' },
      { page: pages.engines, icon: Cpu, keywords: 'opa authzen delegate' },
    ],
  },
  {
    personal: true,
    places: [
      { page: pages.account, icon: CircleUser, keywords: 'password profile' },
      { page: pages.tokens, icon: KeyRound, task: creates('Make a token', 'For a script or a pipeline') },
      { page: pages.reference, icon: BookOpen, keywords: 'openapi operations curl' },
    ],
  },
];

export const groupsFor = (capabilities: Capabilities): Group[] =>
  navigation
    .map((group) => ({ ...group, places: group.places.filter(({ page }) => canSee(capabilities, page)) }))
    .filter(({ places }) => places.length > 0);

/** How many pages a window 720 pixels high has room for. */
const ROOM = 18;

/** As few groups as leave the rest in view, from the top. The group of the open page stays open. */
export function foldedAtFirst(groups: readonly Group[], isOpen: (page: Page) => boolean): Group[] {
  let shown = groups.flatMap(({ places }) => places).length;
  return groups.filter(({ folds, places }) => {
    if (!folds || shown <= ROOM || places.some(({ page }) => isOpen(page))) return false;
    shown -= places.length;
    return true;
  });
}

export const placesFor = (capabilities: Capabilities) => groupsFor(capabilities).flatMap(({ places }) => places);

export const tasksFor = (capabilities: Capabilities) =>
  placesFor(capabilities).flatMap(({ page, icon, task }) =>
    task && capabilities.operations.includes((page.writes[0] ?? page.read).id)
      ? { title: task.title, text: task.text, icon, href: page.route + (task.suffix ?? '') }
      : [],
  );
