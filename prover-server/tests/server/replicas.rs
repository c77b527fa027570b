//! Two replicas behind nginx, in the shipped configuration with only its ports changed.

use std::fs;
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};

use lincert_algebra::packed;
use lincert_client::Claim;
use serde_json::json;
use tempfile::TempDir;

use crate::manual::project_file;
use crate::support::*;

struct Cluster {
    replicas: [Lincert; 2],
    front: Address,
    nginx: Child,
    folder: TempDir,
}

impl Cluster {
    fn start() -> Self {
        Self::with("", |config| config)
    }

    fn with(flags: &str, edit: fn(String) -> String) -> Self {
        let replicas = [(); 2].map(|()| Lincert::start(&format!("--max-work 1e30 {flags}")));
        let folder = tempfile::tempdir().unwrap();
        // Another test can take the free port before nginx does, which then exits.
        for _ in 0..5 {
            let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
            let mut config = edit(project_file("deploy/nginx.conf"));
            for (shipped, port) in [(8080, port), (8081, replicas[0].0), (8082, replicas[1].0)] {
                config = config.replace(&format!(":{shipped};"), &format!(":{port};"));
            }
            fs::write(folder.path().join("nginx.conf"), config).unwrap();
            let mut nginx = Command::new("nginx");
            nginx.env("PATH", format!("{}:/usr/sbin", std::env::var("PATH").unwrap()));
            nginx.arg("-p").arg(folder.path()).args([
                "-e",
                "stderr",
                "-c",
                "nginx.conf",
                "-g",
                "daemon off;",
            ]);
            nginx.stderr(fs::File::create(folder.path().join("log")).unwrap());
            let mut nginx =
                nginx.spawn().expect("this test needs nginx, which scripts/test installs");
            let bound = || folder.path().join("nginx.pid").exists();
            eventually("nginx starts or exits", || bound() || nginx.try_wait().unwrap().is_some());
            if bound() {
                TcpStream::connect(("127.0.0.1", port)).unwrap();
                return Self { replicas, front: Address(port), nginx, folder };
            }
            nginx.wait().unwrap();
        }
        panic!("{}", fs::read_to_string(folder.path().join("log")).unwrap())
    }

    fn check(&self, file: &[u8], flags: &[&str]) -> Child {
        let path = self.folder.path().join("matrix");
        fs::write(&path, file).unwrap();
        let mut check = Command::new(BINARY);
        check.env_clear().args(["check", "det"]).arg(path).args(["--integers", "--json"]);
        check.args(["--server", &self.front.url()]).args(flags);
        check.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        signal(&mut self.nginx, "TERM");
    }
}

#[test]
fn a_run_on_a_killed_replica_fails_and_the_next_succeeds() {
    for transport in [&[][..], &["--transport", "http"]] {
        let mut cluster = Cluster::start();
        let client = cluster.check(&packed::to_vec(&endless(0)), transport);
        let busy = |replica: &Lincert| replica.metric("jobs_running{lane=\"large\"}") == 1;
        eventually("a replica has the job", || cluster.replicas.iter().any(busy));
        cluster.replicas.iter_mut().find(|replica| busy(replica)).unwrap().signal("KILL");

        let failed = client.wait_with_output().unwrap();
        assert!(failed.status.code() == Some(3) && !failed.stderr.is_empty(), "{failed:?}");
        for _ in 0..3 {
            let run =
                cluster.check(b"2 1 0\n1 3 1\n0 1 4\n", transport).wait_with_output().unwrap();
            assert!(run.status.success(), "{run:?}");
            assert_eq!(
                serde_json::from_slice::<serde_json::Value>(&run.stdout).unwrap()["value"],
                "18"
            );
        }
    }
}

#[test]
fn uploads_and_rounds_reach_their_replica_and_both_replicas_work() {
    let cluster = Cluster::start();
    let front = cluster.front;
    for client in 0..40 {
        let affinity = format!("Lincert-Affinity: {client}");
        let post = |path: &str, body: String| {
            front.request(&format!("POST {path}"), &[&affinity], body.as_bytes()).ok()
        };
        let mut request = small_request();
        let file = format!("1 {client} 0\n0 1 0\n0 0 1\n");
        request["matrices"] = json!([post("/api/v1/matrices", file)["digest"]]);
        let id = post(SESSIONS, request.to_string())["id"].take();
        post(&format!("{SESSIONS}/{}/rounds", id.as_str().unwrap()), first_round().to_string());
    }
    let sockets = [(); 4].map(|()| front.handshake(&[("origin", &front.url())]).unwrap());
    for replica in &cluster.replicas {
        let uploads = replica.metric("sessions_total{kind=\"upload\"");
        assert!(uploads > 0);
        eventually("each has a socket", || replica.metric("sessions_open") > uploads);
    }
    drop(sockets);
    // This one is larger than nginx's own default limit.
    for transport in TRANSPORTS {
        check(&front.client(transport), Claim::Det, &random(800, transport as u64)).unwrap();
    }
    assert_eq!(front.handshake(&[("origin", "https://evil.test")]).err(), Some(403));
}

#[test]
fn a_client_that_leaves_the_proxy_cancels_its_work() {
    let cluster = Cluster::start();
    let request =
        json!({"claim": "det", "matrices": [cluster.front.cache(&endless(0))]}).to_string();
    let pending = cluster.front.begin("POST /api/v1/sessions", &[], request.as_bytes());
    eventually("a replica has the job", || {
        cluster.replicas.iter().any(|r| r.metric("jobs_running") == 1)
    });
    drop(pending);
    cluster.replicas.iter().for_each(Lincert::wait_for_rest);
}

#[test]
fn the_proxy_logs_no_session_id_hides_the_metrics_and_names_its_clients() {
    // As in a system's nginx, whose own `http` block logs everything.
    let logging = |config: String| {
        config
            .replacen("access_log off;", "access_log log;", 1)
            .replace("error_log stderr;", "error_log stderr info;")
    };
    let mut cluster = Cluster::with("--trusted-proxy 127.0.0.1 --max-client-sessions 1", logging);
    let (front, session) = (cluster.front, cluster.front.open(&small_request()));
    front.round(&session, &first_round()).ok();
    let body = small_request().to_string();
    front.request(&format!("POST {SESSIONS}"), &["X-Forwarded-For: forged"], body.as_bytes()).is(
        503,
        "limit-client",
        "",
    );
    for path in ["/metrics", "/metrics?a", "//metrics", "/api/../metrics"] {
        front.get(path).is(404, "not-found", "replica");
    }
    cluster.replicas.iter_mut().for_each(|replica| _ = replica.signal("KILL"));
    front.get("/healthz").is(502, "replica-lost", "");
    front.round(&session, &first_round()).is(502, "replica-lost", "");
    front.delete(&session).is(502, "replica-lost", "");
    let log = fs::read_to_string(cluster.folder.path().join("log")).unwrap();
    assert!(
        log.contains("/healthz") && !log.contains(session.rsplit('/').next().unwrap()),
        "{log}"
    );
}
