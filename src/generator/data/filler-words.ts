import { splitList } from '../words';

/** Layout stress text: wide, right-to-left and unspaced scripts, and words that cannot wrap. */
export const LONG_SUFFIXES = splitList(`
  und die Donaudampfschifffahrtsgesellschaftskapitänswitwenrentenversicherung, 第二四半期の最終確認版
  国際共同研究開発プロジェクト推進委員会による年次報告書および今後の活動計画についてのお知らせ
  النسخة النهائية المعتمدة من التقرير السنوي للجنة التخطيط والتطوير الإقليمي المشترك
  окончательная согласованная редакция для межрегионального координационного совета 🎉
  अंतरराष्ट्रीय सहयोग और क्षेत्रीय विकास समिति की वार्षिक रिपोर्ट का अंतिम संस्करण
  ฉบับสมบูรณ์ของรายงานประจำปีคณะกรรมการวางแผนและพัฒนาความร่วมมือระหว่างประเทศ 👩🏽‍💻`);

export const MONTHS = splitList('Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec');

export const ATTRIBUTES = splitList(
  'Central|Northern|Classic|Main|Regional|Coastal|Premium|Summer|Eastern|Standard|Western',
);
