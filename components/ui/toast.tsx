'use client';

import { Toaster } from 'sonner';

export { toast } from 'sonner';

const classNames = {
  toast: 'floating pointer-events-auto flex w-full items-center gap-2 px-3 py-2.5 font-sans text-sm wrap-anywhere',
  content: 'flex-1',
  description: 'text-soft',
  success: '[&_svg]:text-success',
  error: '[&_svg]:text-danger',
  actionButton: 'link shrink-0 font-medium',
};

export const Toasts = () => <Toaster position="bottom-center" toastOptions={{ unstyled: true, classNames }} />;
