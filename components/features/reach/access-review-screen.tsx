'use client';

import { PageFrame } from '@/components/shared/page-frame';
import { setUrlParams, useUrlChoice } from '@/components/shared/use-url-state';
import { Tabs } from '@/components/ui/tabs';
import { pages } from '@/lib/contracts/pages';
import { AtPicker } from './at-picker';
import { EndpointView } from './endpoint-view';
import { PermissionView } from './permission-view';
import { PersonView } from './person-view';
import { UnusedView } from './unused-view';

const views = { endpoint: EndpointView, permission: PermissionView, person: PersonView, unused: UnusedView };

const tabs = [
  { value: 'endpoint', label: 'Who can call an endpoint' },
  { value: 'permission', label: 'Who holds a permission' },
  { value: 'person', label: 'What a person reaches' },
  { value: 'unused', label: 'Unused grants' },
] as const;

export function AccessReviewScreen() {
  const [view] = useUrlChoice('view', ['endpoint', 'permission', 'person', 'unused']);
  const View = views[view];
  const open = (next: string) => setUrlParams({ view: next, q: null, sort: null, page: null, answer: null });
  return (
    <PageFrame page={pages.accessReview} actions={view !== 'unused' && <AtPicker />}>
      <Tabs
        label="Question"
        value={view}
        tabs={tabs}
        onChange={open}
        className="grid grid-cols-1 content-start gap-3 pt-4"
      >
        <View />
      </Tabs>
    </PageFrame>
  );
}
