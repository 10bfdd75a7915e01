//! The app's files.

use std::borrow::Cow;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::UNIX_EPOCH;

use axum::extract::State;
use axum::http::header::{
    CACHE_CONTROL, CONTENT_SECURITY_POLICY, CONTENT_TYPE, ETAG, IF_NONE_MATCH,
};
use axum::http::{HeaderMap, StatusCode, Uri};
use axum::response::{IntoResponse, Response};
use kushi_protocol::TOKEN_META;

use super::{Companion, secret};

/// The name, the version and the contents of each embedded file.
const EMBEDDED: &[(&str, u64, &[u8])] = include!(concat!(env!("OUT_DIR"), "/app.rs"));
const PAGE: &str = "index.html";
/// Ends in the sources of scripts, so that a page's nonce can follow.
const POLICY: &str = "default-src 'self'; base-uri 'self'; form-action 'none'; \
    frame-ancestors 'none'; object-src 'none'; img-src 'self' blob: data:; \
    connect-src 'self' blob: data:; style-src 'self' 'unsafe-inline'; worker-src 'self' blob:; \
    script-src 'self' 'wasm-unsafe-eval'";

/// Where the app's files are.
pub enum App {
    /// In this binary.
    Embedded,
    /// On disk.
    Folder(PathBuf),
}

struct File {
    version: u64,
    contents: Cow<'static, [u8]>,
}

impl App {
    /// The embedded app, or in a debug build the repository's `dist/`.
    pub fn built_in() -> Self {
        if cfg!(debug_assertions) {
            Self::Folder(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../dist"))
        } else {
            Self::Embedded
        }
    }

    /// What to do, if there is no app to serve.
    pub fn missing(&self) -> Option<&'static str> {
        self.read(PAGE).is_none().then_some(match self {
            Self::Embedded => "this kushi was built without the app: run scripts/build",
            Self::Folder(_) => "the app has not been built: run scripts/run, or `trunk build`",
        })
    }

    fn read(&self, name: &str) -> Option<File> {
        match self {
            Self::Embedded => {
                let &(_, version, contents) = EMBEDDED.iter().find(|file| file.0 == name)?;
                Some(File {
                    version,
                    contents: contents.into(),
                })
            }
            Self::Folder(folder) => {
                let plain = |part: &str| {
                    !part.is_empty() && !part.starts_with('.') && !part.contains(['\\', ':'])
                };
                let path = name.split('/').all(plain).then(|| folder.join(name))?;
                let modified = fs::metadata(&path).ok()?.modified().ok()?;
                Some(File {
                    version: modified
                        .duration_since(UNIX_EPOCH)
                        .unwrap_or_default()
                        .as_nanos() as u64,
                    contents: fs::read(path).ok()?.into(),
                })
            }
        }
    }
}

/// The page, with the token in it. It is never cached, so the token stays off the disk.
pub(super) async fn page(State(companion): State<Arc<Companion>>) -> Response {
    let (Some(page), Ok(nonce)) = (companion.app.read(PAGE), secret()) else {
        let advice = companion.app.missing().unwrap_or_default();
        return (StatusCode::SERVICE_UNAVAILABLE, advice).into_response();
    };
    let meta = format!(
        r#"<meta name="{TOKEN_META}" content="{}">"#,
        companion.guard.token()
    );
    let html = String::from_utf8_lossy(&page.contents);
    let mut html = html.replace("<script", &format!(r#"<script nonce="{nonce}""#));
    // A minified page may leave out the end of its head.
    let place = html.find("</head>").or_else(|| html.find("<script"));
    html.insert_str(place.unwrap_or(html.len()), &meta);
    let policy = format!("{POLICY} 'nonce-{nonce}'");
    let headers = [
        (CONTENT_TYPE, media_type(PAGE)),
        (CACHE_CONTROL, "no-store"),
        (CONTENT_SECURITY_POLICY, &policy),
    ];
    (headers, html).into_response()
}

/// Any other file.
pub(super) async fn file(
    State(companion): State<Arc<Companion>>,
    uri: Uri,
    request: HeaderMap,
) -> Response {
    let name = uri.path().strip_prefix('/').unwrap_or_default();
    let name = percent_encoding::percent_decode_str(name).decode_utf8_lossy();
    let Some(file) = companion.app.read(&name) else {
        return (StatusCode::NOT_FOUND, "no such file").into_response();
    };
    let tag = format!("\"{:x}\"", file.version);
    let caching = if is_hashed(&name) {
        "max-age=31536000, immutable"
    } else {
        "no-cache"
    };
    let headers = [
        (CONTENT_TYPE, media_type(&name)),
        (CACHE_CONTROL, caching),
        (CONTENT_SECURITY_POLICY, POLICY),
        (ETAG, &tag),
    ];
    if request
        .get(IF_NONE_MATCH)
        .is_some_and(|known| *known == *tag)
    {
        return (StatusCode::NOT_MODIFIED, headers).into_response();
    }
    (headers, file.contents).into_response()
}

/// Whether Trunk put a hash of the contents in the name. It does so only at the top: the hash in
/// a folder of snippets stands for their crate.
fn is_hashed(name: &str) -> bool {
    let hash = name
        .rsplit_once('-')
        .and_then(|(_, end)| end.split(['.', '_']).next());
    !name.contains('/')
        && hash.is_some_and(|hash| {
            hash.len() >= 12 && hash.bytes().all(|byte| byte.is_ascii_hexdigit())
        })
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next().unwrap_or_default() {
        "html" => "text/html; charset=utf-8",
        "js" | "mjs" => "text/javascript; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "wasm" => "application/wasm",
        "json" | "map" => "application/json",
        "webmanifest" => "application/manifest+json",
        "svg" => "image/svg+xml",
        "png" => "image/png",
        "ico" => "image/x-icon",
        "woff2" => "font/woff2",
        "agg" | "csv" | "cypher" | "eer" | "ged" | "md" | "sql" | "txt" => {
            "text/plain; charset=utf-8"
        }
        _ => "application/octet-stream",
    }
}
