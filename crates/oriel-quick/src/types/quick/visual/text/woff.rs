//! Unpacks WOFF and WOFF2 files.

/// The most bytes that a packed font may grow to. `wuff` holds WOFF2 to the same limit.
const MAX_UNPACKED: u64 = 128 << 20;
/// The sizes of a WOFF file's header and of each entry in its table directory.
const HEADER: usize = 44;
const ENTRY: usize = 20;

/// The TrueType or OpenType font in a file. A file that is not packed is returned as it is.
pub(super) fn unpack(file: &[u8]) -> Result<Vec<u8>, String> {
    let limit = MAX_UNPACKED >> 20;
    match file.get(..4) {
        Some(b"wOFF") if unpacked_size(file) > MAX_UNPACKED => {
            Err(format!("it unpacks to more than {limit} MB"))
        }
        Some(b"wOFF") => {
            wuff::decompress_woff1(file).map_err(|_| "its WOFF data is damaged or cut short".into())
        }
        Some(b"wOF2") => wuff::decompress_woff2(file).map_err(|_| {
            format!("its WOFF2 data is damaged, cut short, or unpacks to more than {limit} MB")
        }),
        _ => Ok(file.to_vec()),
    }
}

/// The size of all the tables of a WOFF file, by its directory.
fn unpacked_size(file: &[u8]) -> u64 {
    let number = |bytes: &[u8]| bytes.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte));
    let tables = file.get(12..14).map_or(0, number) as usize;
    let entries = file.get(HEADER..).unwrap_or_default().chunks_exact(ENTRY).take(tables);
    entries.map(|entry| number(&entry[8..12]).max(number(&entry[12..16]))).sum()
}
