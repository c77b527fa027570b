//! A failure as an HTTP response.

use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};

use super::JSON;
use super::json::escaped_json;
use crate::server::jobs::{Failure, Kind};

pub fn status(failure: &Failure) -> StatusCode {
    match failure.kind {
        Kind::Bad => StatusCode::BAD_REQUEST,
        Kind::Unauthorized => StatusCode::UNAUTHORIZED,
        Kind::Forbidden => StatusCode::FORBIDDEN,
        Kind::Missing => StatusCode::NOT_FOUND,
        Kind::Silent => StatusCode::REQUEST_TIMEOUT,
        Kind::Conflict => StatusCode::CONFLICT,
        Kind::TooLarge => StatusCode::PAYLOAD_TOO_LARGE,
        Kind::Rejected => StatusCode::UNPROCESSABLE_ENTITY,
        Kind::Busy => StatusCode::SERVICE_UNAVAILABLE,
        Kind::Internal => StatusCode::INTERNAL_SERVER_ERROR,
    }
}

impl IntoResponse for Failure {
    fn into_response(self) -> Response {
        let mut response = (status(&self), JSON, escaped_json(&self)).into_response();
        let extra = match self.kind {
            Kind::Unauthorized => Some((header::WWW_AUTHENTICATE, "Bearer")),
            Kind::Busy => Some((header::RETRY_AFTER, "5")),
            _ => None,
        };
        response.headers_mut().extend(extra.map(|(k, v)| (k, HeaderValue::from_static(v))));
        response.extensions_mut().insert(self);
        response
    }
}

pub async fn wrong_method() -> Response {
    let message = "this route does not take that method: the Allow header lists those that it does";
    (StatusCode::METHOD_NOT_ALLOWED, Failure::bad("method-not-allowed", message)).into_response()
}
