//! What an opt-in for vector intrinsics would put in place of the generated `run_words`.

use std::arch::x86_64::*;

/// The end of the run of bytes from `at` on that are inside the `ranges`, or else outside them.
#[inline(always)]
pub fn run(input: &str, mut at: usize, ranges: &[(u8, u8)], is_inside: bool) -> usize {
    while let Some(bytes) = input.as_bytes().get(at..at + 16) {
        // SAFETY: every x86-64 processor has SSE2, and the load reads just the 16 `bytes`.
        let inside = unsafe {
            let (bytes, mut inside) = (_mm_loadu_si128(bytes.as_ptr().cast()), _mm_setzero_si128());
            for &(low, high) in ranges {
                let (low, width) = (_mm_set1_epi8(low as i8), high - low);
                let offsets = _mm_sub_epi8(bytes, low);
                let found = match width {
                    0 => _mm_cmpeq_epi8(bytes, low),
                    _ => _mm_cmpeq_epi8(_mm_min_epu8(offsets, _mm_set1_epi8(width as i8)), offsets),
                };
                inside = _mm_or_si128(inside, found);
            }
            _mm_movemask_epi8(inside)
        };
        let stops = if is_inside { inside ^ 0xFFFF } else { inside };
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        at += 16;
    }
    last_bytes(input, at, ranges, is_inside)
}

#[cold]
fn last_bytes(input: &str, at: usize, ranges: &[(u8, u8)], is_inside: bool) -> usize {
    let goes_on = |byte: &u8| ranges.iter().any(|(low, high)| (low..=high).contains(&byte)) == is_inside;
    at + input.bytes().skip(at).take_while(goes_on).count()
}
