//! Writing files without harming what is there.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

use crate::support::Folder;

const TABLE: &str = "name,deaths,expected\na,5,4\nb,9,12\n";

#[test]
fn a_descriptor_keeps_what_the_shell_wrote_to_it() {
    let folder = Folder::new().with("in.csv", TABLE);
    let table = folder.run("export in.csv").out;
    for script in [
        "echo before >log; $0 export in.csv -o /dev/stdout >>log; echo after >>log",
        "{ echo before; $0 export in.csv -o /dev/stdout; echo after; } >log",
        "echo before >log; $0 export in.csv -o /dev/fd/3 3>>log; echo after >>log",
        "echo before >log; $0 export in.csv -o /proc/self/fd/2 2>>log; echo after >>log",
    ] {
        folder.shell(script).ok();
        assert_eq!(folder.read("log"), format!("before\n{table}after\n"), "{script}");
    }
}

#[test]
fn a_replaced_file_keeps_its_mode_and_group_whatever_the_umask() {
    let folder = Folder::new().with("in.csv", TABLE).with("out.csv", "old");
    let path = folder.path("out.csv");
    // Only root can do this; for others the group is their own.
    let _ = chown(&path, None, Some(4321));
    fs::set_permissions(&path, Permissions::from_mode(0o664)).unwrap();
    let group = fs::metadata(&path).unwrap().gid();
    folder.shell("umask 077; $0 export in.csv -o out.csv").ok();
    let after = fs::metadata(&path).unwrap();
    assert_eq!((after.mode() & 0o777, after.gid()), (0o664, group));
    assert_eq!(folder.read("out.csv").lines().count(), 3);
}

#[test]
fn a_link_is_followed_even_to_a_file_that_is_yet_to_be() {
    let folder = Folder::new().with("in.csv", TABLE);
    fs::create_dir(folder.path("sub")).unwrap();
    symlink("../real.csv", folder.path("sub/second.csv")).unwrap();
    symlink("sub/second.csv", folder.path("link.csv")).unwrap();
    for _ in 0..2 {
        folder.run("export in.csv -o link.csv").ok();
        assert!(folder.path("link.csv").is_symlink() && folder.path("sub/second.csv").is_symlink());
        assert_eq!(folder.read("real.csv").lines().count(), 3);
    }
    symlink("loop.csv", folder.path("loop.csv")).unwrap();
    folder.run("export in.csv -o loop.csv").refused(&["cannot write loop.csv"]);
}

#[test]
fn a_workbook_that_cannot_be_put_together_is_an_error() {
    let rows: String = (0..2000).map(|at| format!("u{at},{at},900\n")).collect();
    let folder = Folder::new()
        .with("in.csv", format!("name,deaths,expected\n{rows}"))
        .with("out.xlsx", "old");
    for before in ["export TMPDIR=./none", "trap '' XFSZ; ulimit -f 64"] {
        let run = folder.shell(&format!("{before}; $0 export in.csv -o out.xlsx"));
        run.refused(&["cannot write out.xlsx", "TMPDIR"]);
        assert!(!run.err.contains("panicked"), "{}", run.err);
        assert_eq!((folder.read("out.xlsx").as_str(), folder.names().len()), ("old", 2));
    }
}

#[test]
fn an_extension_of_another_format_gets_csv_and_a_warning() {
    let folder = Folder::new().with("in.csv", TABLE);
    folder.run("export in.csv -o out.pdf").says(&["out.pdf is written as CSV"]).ok();
    assert!(folder.read("out.pdf").starts_with("code,name,"));
    for quiet in ["-o out.txt", "-o out", "-o out.2020", "-o out.md --format csv"] {
        assert_eq!(folder.run(&format!("export in.csv {quiet}")).err, "");
    }
}

/// As Linux stores `user::rw- user:1234:rw- group::--- mask::rw- other::---`.
fn acl() -> Vec<u8> {
    let entries =
        [(1, 6, u32::MAX), (2, 6, 1234), (4, 0, u32::MAX), (16, 6, u32::MAX), (32, 0, u32::MAX)];
    let entry = |(tag, rights, id): (u32, u32, u32)| [tag | rights << 16, id];
    [2].into_iter().chain(entries.into_iter().flat_map(entry)).flat_map(u32::to_le_bytes).collect()
}

#[test]
fn a_replaced_file_keeps_its_acl_and_gains_none() {
    use rustix::fs::{XattrFlags, getxattr, setxattr};
    const ACCESS: &str = "system.posix_acl_access";
    let folder = Folder::new().with("in.csv", TABLE).with("with.csv", "").with("without.csv", "");
    match setxattr(folder.path("with.csv"), ACCESS, &acl(), XattrFlags::empty()) {
        Err(rustix::io::Errno::NOTSUP) => return eprintln!("this file system has no ACLs"),
        set => set.unwrap(),
    }
    let acl_after_export = |name: &str| {
        folder.run(&format!("export in.csv -o {name}")).ok();
        let mut bytes = vec![0; 99];
        getxattr(folder.path(name), ACCESS, &mut bytes).ok().map(|length| bytes[..length].to_vec())
    };
    assert_eq!(acl_after_export("with.csv"), Some(acl()));
    setxattr(folder.path(""), "system.posix_acl_default", &acl(), XattrFlags::empty()).unwrap();
    assert_eq!(acl_after_export("without.csv"), None);
}

#[test]
fn columns_are_those_of_the_extended_export_in_the_order_asked() {
    let table =
        "name,period,deaths,expected\na,2020,30,20\nb,2020,9,12\na,2021,28,20\nb,2021,7,12\n";
    let whole = crate::support::export(table, "--extended");
    for name in whole.ok().lines().next().unwrap().split(',') {
        let some = crate::support::export(table, &format!("--columns smr_se,{name},name"));
        assert_eq!(some.column(name), whole.column(name), "{name}");
    }
    assert!(
        crate::support::export(table, "--columns smr,name,smr")
            .ok()
            .starts_with("smr,name\n150,a\n")
    );
    assert_eq!(
        crate::support::export(table, "--columns smr,nome")
            .says(&["no column \"nome\"", "hbsmr"])
            .status,
        Some(2)
    );
}
