import * as lucide from 'lucide-react';
import { createElement, type FC } from 'react';

type Icon = FC<lucide.LucideProps>;

/** Icons are decorative: the surrounding control has the accessible name. */
function createIcon(source: lucide.LucideIcon): Icon {
  return (props) => createElement(source, { size: 14, 'aria-hidden': true, ...props });
}

export const AddIcon = createIcon(lucide.CirclePlus);
export const AlertIcon = createIcon(lucide.TriangleAlert);
export const ArrowDownIcon = createIcon(lucide.ArrowDown);
export const ArrowRightIcon = createIcon(lucide.ArrowRight);
export const ArrowUpIcon = createIcon(lucide.ArrowUp);
export const BranchIcon = createIcon(lucide.GitBranch);
export const CalendarIcon = createIcon(lucide.Calendar);
export const CheckIcon = createIcon(lucide.Check);
export const ChevronDownIcon = createIcon(lucide.ChevronDown);
export const ChevronRightIcon = createIcon(lucide.ChevronRight);
export const CircleHollowIcon = createIcon(lucide.Circle);
export const CloseIcon = createIcon(lucide.X);
export const CopyIcon = createIcon(lucide.Copy);
export const DownloadIcon = createIcon(lucide.Download);
export const EllipsisIcon = createIcon(lucide.Ellipsis);
export const GridIcon = createIcon(lucide.LayoutGrid);
export const HourglassIcon = createIcon(lucide.Hourglass);
export const InfoIcon = createIcon(lucide.Info);
export const LinkIcon = createIcon(lucide.Link);
export const ListUnorderedIcon = createIcon(lucide.List);
export const LockIcon = createIcon(lucide.Lock);
export const MarkupIcon = createIcon(lucide.Code);
export const ParagraphIcon = createIcon(lucide.Pilcrow);
export const PauseIcon = createIcon(lucide.Pause);
export const PickIcon = createIcon(lucide.SquareMousePointer);
export const PlayIcon = createIcon(lucide.Play);
export const PlusIcon = createIcon(lucide.Plus);
export const RedoIcon = createIcon(lucide.Redo2);
export const RestoreIcon = createIcon(lucide.RotateCcw);
export const SaveIcon = createIcon(lucide.Save);
export const SearchIcon = createIcon(lucide.Search);
export const StopAltIcon = createIcon(lucide.Square);
export const SyncIcon = createIcon(lucide.RefreshCw);
export const TimerIcon = createIcon(lucide.Timer);
export const TrashIcon = createIcon(lucide.Trash2);
export const UndoIcon = createIcon(lucide.Undo2);
export const UploadIcon = createIcon(lucide.Upload);
export const WandIcon = createIcon(lucide.WandSparkles);
export const ZoomIcon = createIcon(lucide.ZoomIn);
export const ZoomOutIcon = createIcon(lucide.ZoomOut);
export const ZoomResetIcon = createIcon(lucide.Scan);
