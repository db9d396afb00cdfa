//! The server of `gxsim view`. It answers only on the loopback address, only to its own link, and only about one input.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

mod answers;

use std::net::{Ipv4Addr, TcpListener};
use std::sync::{Arc, Mutex, PoisonError};

use axum::Router;
use axum::extract::{Query, Request, State};
use axum::http::{HeaderValue, Method, StatusCode, header};
use axum::response::{IntoResponse, Response};
use gxsim_explorer::Session;
use gxsim_files::{Error, error};

use crate::answers::{Answer, Desk};

/// The page may use only its own files, may be framed by nobody, and tells nobody its link.
const HEADERS: [(header::HeaderName, &str); 4] = [
    (header::CONTENT_SECURITY_POLICY, "default-src 'self'; base-uri 'none'; frame-ancestors 'none'"),
    (header::REFERRER_POLICY, "no-referrer"),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::CACHE_CONTROL, "no-store"),
];

/// A port that is listening, and the secret in its link.
pub struct Server {
    listener: TcpListener,
    port: u16,
    token: String,
}

struct Site {
    port: u16,
    token: String,
    /// An answer may hold a whole model, so one is made at a time.
    desk: Mutex<Desk>,
}

impl Server {
    /// With 0, the system chooses a free port.
    pub fn bind(port: u16) -> Result<Self, Error> {
        let failed = |cause| error!("cannot listen on 127.0.0.1:{port}: {cause}");
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(failed)?;
        listener.set_nonblocking(true).map_err(failed)?;
        let mut secret = [0; 16];
        getrandom::fill(&mut secret).map_err(|cause| error!("cannot make a token: {cause}"))?;
        let token = format!("{:032x}", u128::from_le_bytes(secret));
        Ok(Self { port: listener.local_addr().map_err(failed)?.port(), listener, token })
    }

    /// What a browser must be given.
    pub fn link(&self) -> String {
        format!("http://127.0.0.1:{}/{}/", self.port, self.token)
    }

    /// Answers until the process ends.
    pub fn serve(self, session: Session) -> Result<(), Error> {
        let site = Arc::new(Site { port: self.port, token: self.token, desk: Desk::new(session).into() });
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
        let served = runtime.and_then(|runtime| {
            runtime.block_on(async {
                let listener = tokio::net::TcpListener::from_std(self.listener)?;
                axum::serve(listener, Router::new().fallback(respond).with_state(site)).await
            })
        });
        served.map_err(|cause| error!("the server failed: {cause}"))
    }
}

impl Site {
    /// What follows the token in a request's path. Another host name would be a web page's that has been pointed here.
    fn admit(&self, request: &Request) -> Option<String> {
        let host = request.headers().get(header::HOST)?.to_str().ok()?;
        let (name, port) = host.rsplit_once(':').unwrap_or((host, "80"));
        let (token, rest) = request.uri().path().strip_prefix('/')?.split_once('/')?;
        // Every byte is compared, so that the time taken says nothing of the token.
        let difference =
            token.bytes().zip(self.token.bytes()).fold(0, |difference, (a, b)| difference | (a ^ b));
        let is_ours = ["127.0.0.1", "localhost"].contains(&name) && port.parse() == Ok(self.port);
        (is_ours && token.len() == self.token.len() && difference == 0).then(|| rest.to_owned())
    }
}

async fn respond(State(site): State<Arc<Site>>, request: Request) -> Response {
    let mut response = match (site.admit(&request), Query::try_from_uri(request.uri())) {
        (None, _) => (StatusCode::FORBIDDEN, "open the link that gxsim view printed").into_response(),
        _ if request.method() != Method::GET => StatusCode::METHOD_NOT_ALLOWED.into_response(),
        (_, Err(rejection)) => rejection.into_response(),
        (Some(name), Ok(Query(query))) => {
            let answer =
                move || site.desk.lock().unwrap_or_else(PoisonError::into_inner).answer(&name, &query);
            match tokio::task::spawn_blocking(answer).await {
                Ok(Ok(Answer { kind, body })) => ([(header::CONTENT_TYPE, kind)], body).into_response(),
                Ok(Err(error)) => (StatusCode::NOT_FOUND, error.to_string()).into_response(),
                Err(fault) => (StatusCode::INTERNAL_SERVER_ERROR, fault.to_string()).into_response(),
            }
        }
    };
    response.headers_mut().extend(HEADERS.map(|(name, value)| (name, HeaderValue::from_static(value))));
    response
}
