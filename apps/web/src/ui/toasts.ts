import { create } from 'zustand';

export interface ToastOptions {
  tone?: 'info' | 'error';
  action?: { label: string; run: () => void };
}

export interface Toast extends ToastOptions {
  id: number;
  message: string;
}

const MOST_SHOWN = 3;
const SHORT_MS = 5000;
const LONG_MS = 12_000;

export const useToasts = create<{ toasts: Toast[] }>(() => ({ toasts: [] }));
let lastId = 0;

export function toast(message: string, options: ToastOptions = {}): void {
  const id = ++lastId;
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter((other) => other.message !== message), { id, message, ...options }].slice(-MOST_SHOWN),
  }));
  setTimeout(() => dismissToast(id), options.action || options.tone === 'error' ? LONG_MS : SHORT_MS);
}

export function dismissToast(id: number): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((other) => other.id !== id) }));
}
