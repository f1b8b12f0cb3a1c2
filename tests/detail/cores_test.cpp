#include "support/support.hpp"

namespace {

/// How many of 64 cores a process in `groups` may use, with these files below the cgroup mount.
long cores_with(std::string_view groups,
                const std::vector<std::pair<std::string, std::string>>& files) {
    const temporary_folder mount;
    write_file(mount / "groups", groups);
    for (const auto& [name, text] : files) {
        fs::create_directories((mount / name).parent_path());
        write_file(mount / name, text);
    }
    return bs::detail::within_quotas(64, (mount / "groups").string().c_str(),
                                     (mount / "").string().c_str());
}

// The files are as the kernel's cgroup-v2.rst and sched-bwc.rst describe them.
TEST(Cores, AreThoseThatTheTightestQuotaHasTimeFor) {
    EXPECT_EQ(cores_with("0::/\n", {{"cpu.max", "max 100000\n"}}), 64);
    EXPECT_EQ(cores_with("0::/\n", {{"cpu.max", "250000 100000\n"}}), 2);
    EXPECT_EQ(cores_with("0::/\n", {{"cpu.max", "5000 100000\n"}}), 1);
    EXPECT_EQ(cores_with("0::/\n", {{"cpu.max", "9900000 100000\n"}}), 64);
    EXPECT_EQ(cores_with("0::/a job/b:c/d\n", {{"a job/cpu.max", "800000 100000\n"},
                                               {"a job/b:c/cpu.max", "150000 50000\n"},
                                               {"a job/b:c/d/cpu.max", "max 100000\n"},
                                               {"other/cpu.max", "100000 100000\n"}}),
              3);
    EXPECT_EQ(cores_with("", {}), 64);
    EXPECT_EQ(cores_with("0:\n0::/\n", {{"cpu.max", "100000 0\n"}}), 64);
}

TEST(Cores, FollowAQuotaOfCgroupVersion1) {
    const auto with_quota = [](const std::string& controllers, const std::string& folder,
                               const std::string& quota) {
        return cores_with(
            "5:cpuset:/\n4:" + controllers + ":/docker/1f\n0::/\n",
            {{folder + "/cpu.cfs_quota_us", quota}, {folder + "/cpu.cfs_period_us", "100000\n"}});
    };
    EXPECT_EQ(with_quota("cpu", "cpu/docker/1f", "400000\n"), 4);
    EXPECT_EQ(with_quota("cpu", "cpu/docker/1f", "-1\n"), 64);
    EXPECT_EQ(with_quota("cpu,cpuacct", "cpu,cpuacct", "200000\n"), 2); // within a container
    EXPECT_EQ(with_quota("cpuacct,cpu", "cpu,cpuacct", "200000\n"), 2);
}

#ifdef __linux__
TEST(Cores, AreThoseOfTheAffinityMask) {
    std::thread{[] {
        cpu_set_t one;
        CPU_ZERO(&one);
        CPU_SET(static_cast<std::size_t>(sched_getcpu()), &one);
        ASSERT_EQ(sched_setaffinity(0, sizeof one, &one), 0);
        EXPECT_EQ(bs::detail::thread_count(0), 1U);
        EXPECT_EQ(bs::detail::thread_count(3), 3U);
    }}.join();
}
#endif

} // namespace
