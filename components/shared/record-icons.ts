import { AppWindow, Braces, CalendarClock, Cloud, Send, Server, Workflow } from 'lucide-react';

export const recordIcons = {
  app: AppWindow,
  instance: Server,
  workflow: Workflow,
  schema: Braces,
  schedule: CalendarClock,
  deployment: Send,
  platform: Cloud,
};
